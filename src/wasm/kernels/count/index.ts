// The exported kernels of this folder.
