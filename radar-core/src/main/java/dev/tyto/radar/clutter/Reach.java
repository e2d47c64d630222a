package dev.tyto.radar.clutter;

/** How far echoes are wanted, in delay and in range rate. */
public record Reach(double delaySeconds, double rateMps) {}
