package io.github.chisum;

import java.lang.reflect.Field;
import java.util.Random;
import java.util.function.Function;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.agent.builder.ResettableClassFileTransformer;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.matcher.ElementMatchers;

/**
 * While it is open, this counts the calls of one method of the source, and can spoil the outcome of
 * one call.
 */
public final class PlantedFaults implements AutoCloseable {
  /** A call that has just ended. Its receiver is null for a static method. */
  public record Call(Object receiver, Object[] arguments, Object result, Random random) {}

  /**
   * A place for a fault.
   *
   * @param type a pattern for the names of classes, after the name of the root package
   * @param method a pattern for the names of methods
   * @param spoil changes the call's arguments or receiver, and returns the result to give instead
   * @param calls the number of calls in a row that every other fault spoils
   */
  public record Site(String type, String method, Function<Call, Object> spoil, int calls) {
    public Site(String type, String method, Function<Call, Object> spoil) {
      this(type, method, spoil, 1);
    }

    /**
     * One wrong outcome seldom matters at some places, so a fault there may last for many calls.
     */
    public Site lasting(int most) {
      return new Site(type, method, spoil, most);
    }

    @Override
    public String toString() {
      return type + "." + method;
    }
  }

  private static volatile PlantedFaults current;

  private final Site site;
  private final ResettableClassFileTransformer transformer;
  private long calls;
  private long faultyCall = -1;
  private Random random;

  public PlantedFaults(Site site) {
    this.site = site;
    current = this;
    transformer =
        new AgentBuilder.Default()
            .disableClassFormatChanges()
            .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
            .type(ElementMatchers.nameMatches("io\\.github\\.chisum\\.(" + site.type + ")"))
            .transform(
                (builder, type, loader, module, domain) ->
                    builder.visit(
                        Advice.to(PlantedFaults.class)
                            .on(ElementMatchers.nameMatches(site.method))))
            .installOn(ByteBuddyAgent.install());
  }

  /** Byte Buddy copies this to the end of the method. */
  @Advice.OnMethodExit
  static void exit(
      @Advice.This(optional = true) Object receiver,
      @Advice.AllArguments Object[] arguments,
      @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object result) {
    result = outcome(receiver, arguments, result);
  }

  /** Public, since the copies call it from other packages. */
  public static Object outcome(Object receiver, Object[] arguments, Object result) {
    PlantedFaults faults = current;
    long since = faults.calls++ - faults.faultyCall;
    return faults.faultyCall >= 0
            && since >= 0
            && since < (faults.faultyCall % 2 == 0 ? faults.site.calls : 1)
        ? faults.site.spoil.apply(new Call(receiver, arguments, result, faults.random))
        : result;
  }

  /** Runs a job with no fault, and returns how often it calls the method. */
  public long countCalls(Runnable job) {
    plant(-1, null);
    job.run();
    return calls;
  }

  /** Spoils the call with this number, counting from 0 and from now on. */
  public void plant(long call, Random random) {
    calls = 0;
    faultyCall = call;
    this.random = random;
  }

  public boolean hasStruck() {
    return calls > faultyCall;
  }

  /** Returns a field of an object, even a private one, ready for use. */
  public static Field field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  @Override
  public void close() {
    transformer.reset(ByteBuddyAgent.install(), AgentBuilder.RedefinitionStrategy.RETRANSFORMATION);
  }
}
