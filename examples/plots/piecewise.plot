{* Dividing by a false test is undefined, so the next piece applies. *}
con nstart = -4  con nstop = 6  con nstep = 0.05
def y = (n + 3)/(n < -1) ; n^2/(n < 2) ; floor(n) - 3
