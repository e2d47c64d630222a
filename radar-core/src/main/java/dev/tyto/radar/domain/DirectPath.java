package dev.tyto.radar.domain;

/** One mast of a single-frequency network. The schema CpiReport explains each figure. */
public record DirectPath(double rangeM, double referenceDb, double surveillanceDb) {}
