package org.lcal.maven;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** Reads project.build.outputTimestamp as other Maven plugins do. */
final class OutputTimestamp {
    private OutputTimestamp() {}

    /** Nothing if the value is absent or a single character, which is Maven's way to switch an inherited one off. */
    static Optional<Instant> parse(@Nullable String value) throws MojoFailureException {
        try {
            if (value != null && value.matches("\\d{1,11}")) {
                return Optional.of(Instant.ofEpochSecond(Long.parseLong(value)));
            }
            return value == null || value.length() < 2
                    ? Optional.empty()
                    : Optional.of(OffsetDateTime.parse(value).toInstant());
        } catch (DateTimeException e) {
            throw new MojoFailureException(
                    "project.build.outputTimestamp is '" + value + "'. Write it like 2026-01-31T00:00:00Z.");
        }
    }
}
