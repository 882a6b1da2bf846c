package org.lcal.engine.model;

import java.io.Serializable;

/** The weight b, at each zone level, with which one sector's production attracts another's. */
public record Attraction(int sector, int attracting, double first, double second) implements Serializable {}
