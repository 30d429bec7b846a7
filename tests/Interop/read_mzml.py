"""Reads an mzML file with pymzml, and writes the m/z and intensities of each spectrum as raw doubles."""
import sys

import numpy
import pymzml

source, target = sys.argv[1:]
with open(target, "wb") as output:
    for spectrum in pymzml.run.Reader(source):
        numpy.concatenate([spectrum.mz, spectrum.i]).astype("<f8").tofile(output)

# Looking a spectrum up by its number goes through the index.
if pymzml.run.Reader(source)[2].ID != 2:
    sys.exit("The index does not lead to the second spectrum.")
