//go:build !amd64 || purego || race

package kernel

func (Op) vector() vectorKernel { return nil }

func vectorCount([]float64) (undefined, zeros, done int) { return 0, 0, 0 }
