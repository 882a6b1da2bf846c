package org.lcal.engine;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

class ArchitectureTest {
    private static final String ROOT = "org.lcal.engine.";

    /** Each layer and the layers that it may use. Data flow from the first to the last. */
    private static final Map<String, String> LAYERS = Map.ofEntries(
            Map.entry("numerics", ""),
            Map.entry("model", "numerics"),
            Map.entry("solver", "numerics model"),
            Map.entry("diagnosis", "numerics model solver"),
            Map.entry("calibration", "numerics model solver diagnosis"),
            Map.entry("forecast", "numerics model solver"),
            Map.entry("realism", "numerics model solver forecast"),
            Map.entry("synthesis", "numerics model solver diagnosis calibration"),
            Map.entry("pruning", "numerics model solver diagnosis calibration"),
            Map.entry("estimation", "realism forecast numerics model solver diagnosis calibration"),
            Map.entry("tuning", "numerics model solver diagnosis calibration"),
            Map.entry("io", "realism forecast numerics model solver calibration synthesis pruning estimation tuning"),
            Map.entry("wording", "realism forecast numerics model diagnosis io"),
            Map.entry("review", "realism forecast numerics model solver diagnosis calibration io wording"),
            Map.entry(
                    "report",
                    "realism forecast numerics model solver diagnosis calibration synthesis pruning estimation tuning io wording review"),
            Map.entry("build", "numerics io"),
            Map.entry("transport", "numerics model forecast io wording build"),
            Map.entry(
                    "stages",
                    "realism forecast numerics model solver diagnosis calibration synthesis pruning estimation tuning io wording review report build transport"),
            Map.entry("init", "numerics model io build stages"),
            Map.entry("watch", "numerics review report build stages"));

    private static final List<String> WITH_FILES =
            List.of("io", "wording", "review", "report", "build", "transport", "stages", "watch", "init", "pipeline");
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.lcal.engine");

    @Test
    void dataFlowsOneWay() {
        assertThat(ENGINE.stream().map(ArchitectureTest::layerOf).distinct())
                .containsExactlyInAnyOrderElementsOf(Stream.concat(LAYERS.keySet().stream(), Stream.of("pipeline"))
                        .toList());
        LAYERS.forEach((layer, used) -> assertThat(ENGINE.stream()
                        .filter(type -> layerOf(type).equals(layer))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT)
                                && !List.of((layer + " " + used).split(" ", -1))
                                        .contains(layerOf(use.getTargetClass()))))
                .isEmpty());
        slices().matching("org.lcal.engine.(**)").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void theMathematicsTouchesNoFile() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        WITH_FILES.stream().map(layer -> ROOT + layer + "..").toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.nio..")
                .check(ENGINE);
    }

    @Test
    void theBuildKnowsNothingOfLandUse() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "build")
                .should()
                .dependOnClassesThat(resideInAPackage(ROOT + "io..").and(resideOutsideOfPackage(ROOT + "io.files")))
                .check(ENGINE);
    }

    /** The engine's own jar is no input, and the readers in io get their files through {@code Problems}. */
    @Test
    void aStageGetsAtFilesThroughItsContextAlone() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "stages")
                .and()
                .doNotHaveSimpleName("EngineVersion")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Files.class, File.class)
                .check(ENGINE);
        noClasses()
                .that()
                .resideInAPackage(ROOT + "stages")
                .and()
                .doNotHaveSimpleName("Layout")
                .should()
                .callConstructor(Problems.class, Path.class)
                .check(ENGINE);
        noClasses()
                .that()
                .doNotHaveSimpleName("InputFile")
                .should()
                .callConstructor(InputFile.class, Path.class, Place.class, Problems.class)
                .check(ENGINE);
    }

    /** So that {@code mvn verify} stays hermetic. */
    @Test
    void onlyTheTransportGoalStartsPrograms() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Launcher")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ProcessBuilder.class, Process.class)
                .check(ENGINE);
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "transport")
                .and()
                .doNotHaveSimpleName("TransportGoal")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Launcher")
                .check(ENGINE);
    }

    private static String layerOf(JavaClass type) {
        return type.getPackageName().substring(ROOT.length()).replaceFirst("\\..*", "");
    }

    @Test
    void theMathematicsNamesNoFile() throws IOException {
        assertThat(Folders.list(Path.of("src/main/java/org/lcal/engine")))
                .isNotEmpty()
                .allSatisfy((name, file) -> {
                    if (!WITH_FILES.contains(name.replaceFirst("/.*", ""))) {
                        assertThat(file).content().doesNotContainPattern("[LZ][012]E\\b|\\.(csv|yaml)\\b");
                    }
                });
    }

    @Test
    void onlyTheReportDrawsAndTheLogNeedsNoChapter() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..report.charts", "..report.chapters")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..report.charts")
                .check(ENGINE);
        noClasses()
                .that()
                .resideInAnyPackage("..report.summaries", "..report.data")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..report.chapters")
                .check(ENGINE);
    }

    /** These differ in the last bit between JVMs. */
    @ParameterizedTest
    @ValueSource(strings = {"exp", "expm1", "log", "log10", "log1p", "sin", "cos"})
    void transcendentalFunctionsAreStrict(String name) {
        noClasses()
                .should()
                .callMethod(Math.class, name, double.class)
                .orShould()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(ENGINE);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        assertThat(ENGINE.stream()
                        .filter(type -> type.getPackageName().endsWith("pipeline")
                                && Modifier.isPublic(type.reflect().getModifiers()))
                        .flatMap(type -> Arrays.stream(type.reflect().getMethods()))
                        .map(Method::toGenericString))
                .isNotEmpty()
                .noneMatch(signature -> signature.matches(".*org\\.lcal\\.engine\\.(?!pipeline).*"));
    }
}
