using System.ComponentModel;

namespace ParserBuild.Runtime.Engine;

// A generated class has a field of one of these types. An older runtime lacks the type, so the compiler or the loader stops with
// one error that names it. A release whose generated code needs more of the runtime adds a type here, and none is ever removed.
#pragma warning disable CA1707 // The name is the message, and a version needs its separators.

/// <summary>For generated code: marks a parser that needs release 0.2.0 of the runtime, or a later one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum NeedsParserBuildRuntime_0_2_0_OrLater
{
}
