"""The kernel compiler, what kernels share, and worker processes."""
