using System.ComponentModel;

// The namespace's name is the error message. Generated code reaches what release 0.2.0 added through one alias for it,
// so against an older runtime the compiler reports that alias and nothing else. A release that adds such types gives
// them a namespace of its own.
namespace ParserBuild.Runtime.Version_0_2_0_OrLater;

/// <summary>For generated code: a parser has a field of this type, so that it cannot even load on an older runtime.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum RuntimeMarker
{
}
