con nstart = 0  con nstop = tau  con nstep = tau/200
def x = cos(n)
def y = sin(n)
