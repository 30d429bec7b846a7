# The peers in R. PeerTools.psm1 describes how they are called.
data_folder <- commandArgs(TRUE)[1]
cores <- parallel::detectCores()

need <- function(...) {
  for (name in c(...)) {
    if (!suppressPackageStartupMessages(require(name, character.only = TRUE, quietly = TRUE))) {
      stop(errorCondition(name, class = "missing_package"))
    }
  }
}

timed <- function(work, answer = identity) {
  start <- Sys.time()
  result <- suppressWarnings(work)
  c(as.numeric(Sys.time() - start, units = "secs"), answer(result))
}

ovarian_files <- function() {
  sort(list.files(file.path(data_folder, "ovarian-8-7-02"), "csv$", recursive = TRUE, full.names = TRUE), method = "radix")
}

read_text <- function(path) {
  table <- fread(path)
  createMassSpectrum(table[[1]], table[[2]])
}

find_peaks <- function(spectra, ...) {
  spectra <- transformIntensity(spectra, "sqrt", ...)
  spectra <- smoothIntensity(spectra, "SavitzkyGolay", halfWindowSize = 10, ...)
  spectra <- removeBaseline(spectra, "SNIP", iterations = 100, ...)
  spectra <- calibrateIntensity(spectra, "TIC")
  detectPeaks(spectra, halfWindowSize = 20, method = "MAD", SNR = 2, ...)
}

masses <- function(peaks) sort(unlist(lapply(peaks, mass)))

text_chain <- function(used = 1) {
  need("MALDIquant", "data.table")
  setDTthreads(cores)
  if (used == 1) find_peaks(lapply(ovarian_files(), read_text))
  # It forks once for the whole chain, so that reading runs on all cores too.
  else parallel::mclapply(ovarian_files(), function(path) find_peaks(read_text(path)), mc.cores = used)
}

bruker_chain <- function(used = 1) {
  need("MALDIquant", "MALDIquantForeign")
  folder <- file.path(data_folder, "species")
  read <- function(path) importBrukerFlex(path, verbose = FALSE)
  if (used == 1) find_peaks(read(folder))
  else unlist(parallel::mclapply(list.dirs(folder, recursive = FALSE), function(path) find_peaks(read(path)), mc.cores = used))
}

forest <- function(x, y) {
  force(x)
  force(y)
  timed(ranger(x = x, y = factor(y), num.trees = 500, num.threads = cores, seed = 1, verbose = FALSE)$prediction.error)
}

# The usual way to a classifier, with windows that suit this set's 1,857 points.
train_model <- function() {
  folder <- file.path(data_folder, "maldirppa")
  labels <- fread(file.path(folder, "labels.csv"))
  spectra <- lapply(file.path(folder, labels$path), read_text)
  has_signal <- !sapply(spectra, isEmpty)
  spectra <- transformIntensity(spectra[has_signal], "sqrt")
  spectra <- smoothIntensity(spectra, "SavitzkyGolay", halfWindowSize = 3)
  spectra <- calibrateIntensity(removeBaseline(spectra, "SNIP", iterations = 25), "TIC")
  peaks <- binPeaks(detectPeaks(spectra, halfWindowSize = 3, method = "MAD", SNR = 2), tolerance = 0.003)
  x <- intensityMatrix(filterPeaks(peaks, minFrequency = 0.025), spectra)
  ranger(x = x, y = factor(labels$class[has_signal]), num.trees = 500, num.threads = cores, seed = 1, verbose = FALSE)
}

jobs <- list(
  model = function() {
    need("MALDIquant", "data.table", "ranger")
    timed(train_model(), function(forest) 1 - forest$prediction.error)
  },
  text = function() timed(text_chain(), masses),
  text_parallel = function() timed(text_chain(cores), masses),
  bruker = function() timed(bruker_chain(), masses),
  bruker_parallel = function() timed(bruker_chain(cores), masses),
  forest_ovarian = function() {
    need("ranger", "data.table")
    x <- t(sapply(ovarian_files(), function(path) fread(path)[[2]], USE.NAMES = FALSE))
    colnames(x) <- paste0("p", seq_len(ncol(x)))
    forest(x, basename(dirname(ovarian_files())))
  },
  forest_mrsa = function() {
    need("ranger", "data.table")
    table <- fread(file.path(data_folder, "mrsa-binned", "train.csv"), header = TRUE)
    forest(as.matrix(table[, !"Label"]), table$Label)
  }
)

input <- file("stdin", "r")
while (length(job <- readLines(input, 1)) > 0) {
  reply <- tryCatch(sprintf("%.17g", jobs[[job]]()), missing_package = function(fault) paste("missing", conditionMessage(fault)))
  cat(reply, "\n")
  flush(stdout())
}
