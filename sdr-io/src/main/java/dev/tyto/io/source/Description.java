package dev.tyto.io.source;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an input before its samples are read.
 *
 * @param layout the kind of input, for people to read
 * @param datatype the samples' type in the input, under its SigMF name
 * @param samples how many each channel holds, if the input has a known end
 * @param live whether the input can be read only once, as a pipe or a receiver
 * @param hasSamples whether there are complex samples to look at
 * @param lacks a sentence for each thing that keeps the radar from using the input
 */
public record Description(
    String layout,
    String datatype,
    int channels,
    @Nullable Double sampleRateHz,
    @Nullable Double frequencyHz,
    @Nullable Long samples,
    @Nullable Instant start,
    boolean live,
    boolean hasSamples,
    List<String> lacks) {

  /** The layout of a file that holds nothing but samples. */
  public static final String RAW = "raw samples";
}
