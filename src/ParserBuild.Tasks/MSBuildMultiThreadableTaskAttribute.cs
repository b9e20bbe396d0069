namespace Microsoft.Build.Framework;

/// <summary>
/// Keeps a task in process under <c>-mt</c>. MSBuild knows it by name, so declaring it here lets older versions load the task.
/// A task that carries it must use full paths and no static state.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class MSBuildMultiThreadableTaskAttribute : Attribute;
