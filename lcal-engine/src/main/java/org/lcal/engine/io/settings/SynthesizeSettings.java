package org.lcal.engine.io.settings;

import java.util.List;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.synthesis.SynthesisOptions;

/** Reads the {@code synthesize} section. */
final class SynthesizeSettings {
    private SynthesizeSettings() {}

    static SynthesisOptions read(Mapping section) {
        SynthesisOptions defaults = SynthesisOptions.DEFAULT;
        Mapping noise = section.get("noise").mapping();
        Mapping starts = section.get("starts").mapping();
        List<Method> methods = Settings.items(starts.get("methods"), item -> item.choice(Method.class));
        return new SynthesisOptions(
                section.get("truth").choice(SynthesisOptions.Truth.class).orElse(defaults.truth()),
                section.get("spread").number(Range.between(0, 0.45)).orElse(defaults.spread()),
                Settings.seed(section),
                noise.get("level").number(Range.SHARE).orElse(defaults.noise()),
                noise.get("draws").whole(2, 100_000).orElse(section.has("noise") ? 100 : 0),
                starts.get("count").whole(1, 100_000).orElse(section.has("starts") ? 100 : 0),
                methods.isEmpty()
                        ? defaults.methods()
                        : methods.stream().distinct().toList());
    }
}
