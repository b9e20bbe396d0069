using ParserBuild.Core.Common.Diagnostics;

namespace ParserBuild.Core.Frontend.Passes;

/// <summary>What every pass gets beside its input.</summary>
/// <remarks>
/// A pass is a function from one form of the grammar to the next. The drafts of symbols and rules keep their identity
/// from form to form, and a pass may fill in their properties, so its input must not be used again.
/// </remarks>
internal sealed record PassContext(DiagnosticBag Diagnostics, CancellationToken Cancel)
{
    /// <summary>Runs a pass, unless an earlier one returned null.</summary>
    public TOutput? Run<TInput, TOutput>(TInput? input, Func<TInput, PassContext, TOutput?> pass)
        where TInput : class
        where TOutput : class
    {
        Cancel.ThrowIfCancellationRequested();
        return input is null ? null : pass(input, this);
    }
}
