package org.lcal.engine.io.outlines;

/** In longitude and latitude, or in any projected units. */
public record Position(double x, double y) {}
