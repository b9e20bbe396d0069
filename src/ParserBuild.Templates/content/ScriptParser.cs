namespace Language._1;

/// <summary>Runs scripts. Variables last from one script to the next.</summary>
public partial class ScriptParser
{
    private readonly Dictionary<string, double> _variables = [];
}
