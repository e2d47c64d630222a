package dev.tyto.radar.locate.adsb;

import dev.tyto.radar.locate.geometry.Vector3;

/** An ADS-B fix, moved on to another time. */
public record Truth(AdsbFix fix, Vector3 position, Vector3 velocity, double ageSeconds) {}
