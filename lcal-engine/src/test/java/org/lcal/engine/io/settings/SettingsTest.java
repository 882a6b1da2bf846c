package org.lcal.engine.io.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.numerics.Interval;

class SettingsTest {
    private static Settings read(String yaml) {
        return Settings.read(yaml, new Place("calibration.yaml", 0), new Problems(Path.of(".")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"03A", "010", "1E1"})
    void aScenarioCodeStaysText(String code) {
        assertThat(read("scenario: " + code).scenario()).contains(code);
    }

    @Test
    void theSettingsOfTheManual() {
        Settings settings = read("""
                calibrate: {method: newton, tolerance: 1e-9}
                estimate:
                  penalties: {bounds: [0.2, 5]}
                tune:
                  dispersion: [0.0005, 0.004]
                prune: {keepPerZone: 1}
                gate: {maxRatio: 0.25, sectors: {NO: {maxRatio: 1}}}
                """);

        assertThat(settings.calibrate().options().tolerance()).isEqualTo(1e-9);
        assertThat(settings.search().all().dispersion()).contains(new Interval(0.0005, 0.004));
        assertThat(settings.gate().fail().bySector().keySet())
                .extracting(Reference::text)
                .containsExactly("NO");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tune:", "tune: {}", "tune: ~", "tune: null"})
    void anEmptySectionSwitchesItsGoalOn(String yaml) {
        assertThat(read(yaml).search().tunes()).isTrue();
        assertThat(read("# nothing").search().tunes()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            gaet: {}                                      | :1: The key 'gaet' is unknown. Did you mean 'gate'?
            gate: {}~prune: {}~gate: {}                   | :3: The key 'gate' is already at calibration.yaml:1.
            gate: {maxRatio: 25%}                         | :1: gate.maxRatio is '25%', not a number.
            gate: {maxRatio: .nan}                        | not a number
            gate: {maxRatio: -1}                          | gate.maxRatio is negative, -1.
            gate: {maxRatio:1}                            | The key 'gate.maxRatio:1' is unknown. Did you mean 'maxRatio'?
            gate:~\tmaxRatio: 1                           | :2: This is not valid YAML
            a:\u00A01~gate: {}                              | no-break spaces
            scenario: !!javax.script.ScriptEngineManager [] | This is not valid YAML
            scenario: !custom x                           | has the tag '!custom'
            prune: {keepPerZone: 1, maxMisfit: 0.1}       | prune.maxMisfit cannot be combined with keepPerZone.
            gate: {exempt: [{sector: 1, zone: 1}]}        | gate.exempt.reason is missing.
            estimate: {demand: {}}                        | has no dwelling sizes to go by
            """)
    void isRefused(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml.replace('~', '\n')))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void hugeTextIsRefusedInAFewWords() {
        assertThatThrownBy(() -> read("gate: {}\n#" + "a".repeat(1_000_000)))
                .hasMessageContaining(":2: The line has more than");
        assertThatThrownBy(() -> read("a: &a 1\nb: " + "[*a,".repeat(40_000))).hasMessageContaining("Nesting Depth");
        assertThatThrownBy(() -> read("a: *" + "k".repeat(40_000)))
                .message()
                .contains("undefined alias")
                .hasSizeLessThan(400);
    }
}
