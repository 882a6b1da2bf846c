package org.lcal.engine.pruning;

/** A cell whose shadow price may be dropped, by index. */
record Candidate(int sector, int zone) {}
