{* A square wave, from its first t harmonics. *}
con nstart = -5  con nstop = 5  con nstep = 0.01
con tstart = 1  con tstop = 30  con tstep = 1
def sum[f<1 0>](k) = 0/(k == 0) ; f(k) + sum[f](k - 1)
def harmonic(k) = con odd = 2k - 1 -> sin(odd n)/odd
def y = 4/pi sum[harmonic](t)
