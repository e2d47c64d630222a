package dev.tyto.radar.track;

/** A value and its rate of change, as a Kalman filter takes them. */
record Measurement(double value, double rate, Spread error) {}
