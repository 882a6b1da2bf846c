package org.lcal.engine.report.chapters;

import java.util.List;
import java.util.Map;
import org.lcal.engine.io.outlines.Position;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.report.charts.ZoneMap;

/** The zones' outlines, made ready once for all the chapters that draw them. */
public final class Maps {
    final ZoneMap zones;

    /** The outlines go by zone index. */
    public Maps(Map<Integer, List<List<Position>>> outlines, Zoning zoning) {
        zones = new ZoneMap(outlines, zoning);
    }
}
