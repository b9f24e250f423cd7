"""The mathematics of the programs that were not part of HIPET."""
