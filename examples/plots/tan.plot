def y = tan(n)
