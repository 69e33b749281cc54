{* Two oscillations at right angles, drifting in phase. *}
con nstart = 0  con nstop = tau  con nstep = tau/400
con tstop = 6.2
def x = sin(3n + t)
def y = sin(2n)
