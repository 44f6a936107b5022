# Prints the median total variation of R's density estimators, for the files that
# `benchmarks/run estimator samples FOLDER` wrote: Rscript benchmarks/peers.R FOLDER/*
suppressMessages({
  library(mclust)
  library(logspline)
})

# Each peer takes a sample and returns its estimate of the cdf at some places.
peers <- list(
  mixture = function(x, at) {
    fit <- Mclust(x, verbose = FALSE)$parameters
    deviations <- rep_len(sqrt(fit$variance$sigmasq), length(fit$mean))
    colSums(fit$pro * pnorm(outer(-fit$mean, at, "+") / deviations))
  },
  logspline = function(x, at) {
    capture.output(fit <- logspline(x))
    plogspline(at, fit)
  },
  kde = function(x, at) {
    fit <- density(x, bw = "SJ", n = 2^14, cut = 5)
    approx(fit$x, (cumsum(fit$y) - fit$y / 2) / sum(fit$y), at, yleft = 0, yright = 1)$y
  }
)

on_log_scale <- function(peer) function(x, at) {
  c(rep(0, sum(at <= 0)), peer(log(x), log(at[at > 0])))
}

# A peer that fails on a sample has the largest error there.
total_variation <- function(x, peer, edges, truth) {
  set.seed(1)
  error <- tryCatch(
    sum(abs(diff(c(0, suppressWarnings(peer(x, edges)) - truth, 0)))) / 2,
    error = function(e) 1
  )
  if (is.finite(error)) error else 1
}

cat("shape,size,peer,tv\n")
for (file in commandArgs(trailingOnly = TRUE)) {
  rows <- lapply(strsplit(readLines(file), " "), as.numeric)
  samples <- rows[-(1:2)]
  for (group in split(samples, lengths(samples))) {
    tried <- peers
    if (min(unlist(group)) > 0) {
      tried[paste("log", names(peers))] <- lapply(peers, on_log_scale)
    }
    for (name in names(tried)) {
      errors <- sapply(group, total_variation, tried[[name]], rows[[1]], rows[[2]])
      cat(sprintf("%s,%d,%s,%.5f\n", basename(file), length(group[[1]]), name, median(errors)))
    }
  }
}
