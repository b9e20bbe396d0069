using System.Reflection;

namespace ParserBuild.Core.Output.CSharp;

/// <summary>What a generated file says of the release that wrote it.</summary>
internal static class GeneratorVersion
{
    /// <summary>The namespace of the oldest runtime that has all that generated code now calls.</summary>
    public const string RuntimeNamespace = "Version_0_2_0_OrLater";

    /// <summary>The version without its commit, so that the output is the same from any build of a release.</summary>
    public static string Text { get; } = typeof(GeneratorVersion).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>().InformationalVersion.Split('+')[0];
}
