{* A thrown ball, at two launch speeds. *}
con nstart = 0  con nstop = 2  con nstep = 0.5
con tstart = 5  con tstop = 10  con tstep = 5
def y = t n - 5n^2
