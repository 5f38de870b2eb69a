package org.lotwise.milp.internal.solver;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Unpacks native libraries from the class path, and binds Java interfaces to C functions. */
public final class NativeFiles {
    private static final String OR_TOOLS = "/ortools-" + Platform.RESOURCE_PREFIX + "/";

    private NativeFiles() {}

    /** A new private folder with those resources in it, which goes when the program ends. */
    public static Path unpack(String resourceFolder, List<String> names) {
        try {
            Path folder = Files.createTempDirectory("lotwise").toAbsolutePath();
            folder.toFile().deleteOnExit();
            for (String name : names) {
                try (InputStream in = NativeFiles.class.getResourceAsStream(resourceFolder + name)) {
                    if (in == null) {
                        throw new SolverUnavailableException("The class path has no " + resourceFolder + name
                                + "; use another backend, or the version of OR-Tools that Lotwise names.");
                    }
                    folder.resolve(name).toFile().deleteOnExit();
                    Files.copy(in, folder.resolve(name));
                }
            }
            return folder;
        } catch (IOException e) {
            throw notLoaded(e);
        }
    }

    /**
     * Refuses unless the class path has OR-Tools' libraries for this platform. An archive has those of one platform.
     */
    public static void requireOrTools() {
        if (NativeFiles.class.getResource(OR_TOOLS) == null) {
            throw new SolverUnavailableException("The class path has no solvers for " + Platform.RESOURCE_PREFIX
                    + "; use the archive of Lotwise for that platform. rs-exact and sdp need no solver.");
        }
    }

    /**
     * One of OR-Tools' libraries, if the property lotwise.native names a folder in which its jar is unpacked already.
     * That saves each process from unpacking 70 MB.
     */
    public static Optional<Path> unpackedLibrary(String library) {
        return Optional.ofNullable(System.getProperty("lotwise.native"))
                .map(folder -> Path.of(folder, OR_TOOLS, System.mapLibraryName(library))
                        .toAbsolutePath())
                .filter(Files::isRegularFile);
    }

    /** Unpacks libraries that OR-Tools carries, each named as in {@code highs.1}, and returns the first. */
    public static Path unpackFromOrTools(String... libraries) {
        List<String> files = Stream.of(libraries).map(NativeFiles::fileName).toList();
        requireOrTools();
        return unpack(OR_TOOLS, files).resolve(files.get(0));
    }

    /** Each method of the interface calls the C function whose name is the prefix and then its own. */
    public static <T extends Library> T bind(Path library, String prefix, Class<T> functions) {
        FunctionMapper names = (unused, method) -> prefix + method.getName();
        return Native.load(
                library.toAbsolutePath().toString(), functions, Map.of(Library.OPTION_FUNCTION_MAPPER, names));
    }

    public static SolverUnavailableException notLoaded(Throwable cause) {
        return new SolverUnavailableException(
                "Its native library did not load. It is unpacked into " + System.getProperty("java.io.tmpdir")
                        + ", which must be writable and allow"
                        + " execution; -Djava.io.tmpdir picks another folder. rs-exact and sdp need no solver. ("
                        + cause + ")",
                cause);
    }

    private static String fileName(String library) {
        if (Platform.isWindows()) {
            return library.replaceFirst("\\..*", ".dll");
        }
        return "lib" + (Platform.isMac() ? library + ".dylib" : library.replace(".", ".so."));
    }
}
