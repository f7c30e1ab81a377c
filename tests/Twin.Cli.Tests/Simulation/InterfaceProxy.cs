using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Twin.Contracts;

namespace Twin.Cli.Tests.Simulation;

/// <summary>Implements a whole interface with one function, so that a method added to it is covered too.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it at run time.")]
internal class InterfaceProxy : DispatchProxy
{
    private Func<MethodInfo, object?[], object> _answer = null!;

    // Proxies may use an assembly's internal types only once one of its internal interfaces has had a proxy.
    static InterfaceProxy() => Create<ICohortMessage, InterfaceProxy>();

    public static object Create(Type contract, Func<MethodInfo, object?[], object> answer)
    {
        var proxy = (InterfaceProxy)Create(contract, typeof(InterfaceProxy));
        proxy._answer = answer;
        return proxy;
    }

    public static Task Call(MethodInfo method, object target, object?[] arguments) =>
        (Task)method.Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null)!;

    protected override object Invoke(MethodInfo? targetMethod, object?[]? args) => _answer(targetMethod!, args ?? []);
}
