using ParserBuild.Runtime.Trees;

namespace ParserBuild.Cli.Parsing;

/// <summary>Prints the steps of a parse.</summary>
internal interface ITrace : IParseObserver
{
    void Finish(bool accepted);
}
