package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Function;
import org.lcal.engine.model.Sector;

/** What Tranus's binary files say besides their numbers: the study, a date, and the encoding of each kind of name. */
record Stamp(Study study, LocalDateTime date, Function<TextKind, Charset> charsets) {
    /** The date as a C1S and an L2S have it. */
    List<Integer> fields() {
        return List.of(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), date.getHour(), date.getMinute());
    }

    /** The id, name and transportable flag with which every binary file lists a sector. */
    void writeSector(BinaryOutput out, Sector sector) throws IOException {
        out.ints(sector.label().id());
        out.text(sector.label().name(), charsets.apply(TextKind.L1E), 32);
        out.oneByte(sector.hasDispersion() ? 1 : 0);
    }
}
