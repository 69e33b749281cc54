{* A wave packet that travels to the right. *}
con nstep = 0.05
def packet(u) = exp(-u^2/4) cos(4u)
def y = packet(n - 2t + 10)
