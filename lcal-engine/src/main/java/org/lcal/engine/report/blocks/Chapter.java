package org.lcal.engine.report.blocks;

import java.util.List;

/** A titled part of the report. */
public record Chapter(String id, String title, List<Block> blocks) {}
