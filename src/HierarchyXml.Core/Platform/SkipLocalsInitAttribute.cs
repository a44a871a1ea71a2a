// The compiler knows this attribute by name, and netstandard2.0 lacks it.
#if !NET
namespace System.Runtime.CompilerServices;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class SkipLocalsInitAttribute : Attribute;
#endif
