package dev.tyto.radar.domain;

import org.jspecify.annotations.Nullable;

/** One echo, at the centre of its CPI. The schema CpiReport explains each figure. */
public record Detection(
    double rangeM,
    double rangeRateMps,
    double dopplerHz,
    double snrDb,
    double rangeStdM,
    double rangeRateStdMps,
    double correlation,
    @Nullable Double accelerationMps2,
    @Nullable Double bladeRateHz,
    @Nullable Bearing bearing) {

  public static final double LIGHT_MPS = 299_792_458.0;
}
