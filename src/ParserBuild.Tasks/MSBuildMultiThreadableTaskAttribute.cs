namespace Microsoft.Build.Framework;

/// <summary>
/// Lets a task run in MSBuild's own process under <c>-mt</c>. Such a task must use full paths and no static state.
/// MSBuild recognises the attribute by name. It is declared here so that versions which lack it can still load the task.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class MSBuildMultiThreadableTaskAttribute : Attribute;
