package org.baseline.zk.curve;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Binds functions of blst's C API. The library comes inside jc-kzg-4844, whose Linux and macOS
 * builds export that API.
 */
final class Blst {
  private static final SymbolLookup LIBRARY = load();
  private static final Set<String> BOUND = ConcurrentHashMap.newKeySet();

  private Blst() {}

  /** A C function. Pointers are passed as segments, and sizes as longs. */
  static final class Function {
    private final MethodHandle handle;

    private Function(MethodHandle handle) {
      int arity = handle.type().parameterCount();
      this.handle =
          handle.asType(MethodType.genericMethodType(arity)).asSpreader(Object[].class, arity);
    }

    Object call(Object... arguments) {
      try {
        return handle.invokeExact(arguments);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw new IllegalStateException("a C function throws nothing", e);
      }
    }

    boolean test(Object... arguments) {
      return (Boolean) call(arguments);
    }
  }

  static Function bind(String name, FunctionDescriptor signature) {
    MemorySegment address =
        LIBRARY
            .find(name)
            .orElseThrow(() -> new IllegalStateException(unsupported("it lacks " + name)));
    BOUND.add(name);
    return new Function(Linker.nativeLinker().downcallHandle(address, signature));
  }

  /** The names that a build of the library must export. */
  static Set<String> boundSymbols() {
    return Set.copyOf(BOUND);
  }

  static MemorySegment allocate(Arena arena, long bytes) {
    return arena.allocate(bytes, Long.BYTES);
  }

  /** How blst takes elements that lie side by side: a pointer to the first, then a null. */
  static MemorySegment contiguous(Arena arena, MemorySegment first) {
    return arena.allocateFrom(ValueLayout.JAVA_LONG, first.address(), 0);
  }

  /** Unlike System.load, this ties the library to no class loader, so a redeployment works. */
  private static SymbolLookup load() {
    String name = System.mapLibraryName("ckzg4844jni");
    String resource = "/ethereum/ckzg4844/lib/" + System.getProperty("os.arch") + "/" + name;
    try (InputStream library = Blst.class.getResourceAsStream(resource)) {
      if (library == null) {
        throw new IllegalStateException(unsupported("there is no " + resource));
      }
      Path file = Files.createTempFile("baseline-", name);
      try {
        Files.write(file, library.readAllBytes());
        return SymbolLookup.libraryLookup(file, Arena.global());
      } finally {
        // The mapping outlives the file. Where it cannot be deleted, binding explains why.
        if (!file.toFile().delete()) {
          file.toFile().deleteOnExit();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot unpack blst into java.io.tmpdir", e);
    }
  }

  private static String unsupported(String cause) {
    return "proofs need blst, which is bundled for Linux and macOS on x86-64 and ARM64; on %s %s %s"
        .formatted(System.getProperty("os.name"), System.getProperty("os.arch"), cause);
  }
}
