# Reads a file with MALDIquantForeign, and writes the m/z and intensities of each spectrum as raw doubles.
paths <- commandArgs(trailingOnly = TRUE)

# Standardized intensities are often negative, which MALDIquant warns of, and drops unless told otherwise.
# Any other warning, as of a wrong checksum or a wrong flag for peak lists, is a failure.
spectra <- withCallingHandlers(
  MALDIquantForeign::import(paths[1], centroided = basename(paths[1]) == "peaks.mzML", minIntensity = -Inf, verbose = FALSE),
  warning = function(condition) {
    if (!grepl("Negative intensity", conditionMessage(condition))) stop(conditionMessage(condition))
    invokeRestart("muffleWarning")
  }
)
writeBin(unlist(lapply(spectra, function(spectrum) c(spectrum@mass, spectrum@intensity))), paths[2], endian = "little")
