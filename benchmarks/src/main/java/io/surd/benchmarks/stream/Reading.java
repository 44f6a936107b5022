package io.surd.benchmarks.stream;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A worker's running totals and sizes at one mark. Times are in seconds, and sizes in bytes.
 *
 * @param records how many the topology has finished with
 * @param cpu of the whole process: the stream thread, Kafka's clients, RocksDB and the JVM
 * @param threadCpu of the stream thread alone
 * @param heap in use after a full collection
 * @param peakResident 0 where the system does not say
 */
record Reading(
    double records,
    double wall,
    double cpu,
    double threadCpu,
    double fits,
    double inputBytes,
    double changelogBytes,
    double heap,
    double peakResident,
    double stateOnDisk) {

  static Reading parse(String line) {
    double[] n = Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new Reading(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9]);
  }

  String line() {
    return DoubleStream.of(
            records,
            wall,
            cpu,
            threadCpu,
            fits,
            inputBytes,
            changelogBytes,
            heap,
            peakResident,
            stateOnDisk)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  /** The totals since an earlier mark, with this mark's sizes. */
  Reading since(Reading earlier) {
    return new Reading(
        records - earlier.records,
        wall - earlier.wall,
        cpu - earlier.cpu,
        threadCpu - earlier.threadCpu,
        fits - earlier.fits,
        inputBytes - earlier.inputBytes,
        changelogBytes - earlier.changelogBytes,
        heap,
        peakResident,
        stateOnDisk);
  }

  double perSecond() {
    return records / wall;
  }

  double cpuMicros() {
    return 1e6 * cpu / records;
  }

  double threadMicros() {
    return 1e6 * threadCpu / records;
  }

  double changelogPercent() {
    return 100 * changelogBytes / inputBytes;
  }
}
