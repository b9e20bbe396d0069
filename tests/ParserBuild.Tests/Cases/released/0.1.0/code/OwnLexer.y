// LR with a lexer of the user's, a %union, and the requests that an action can make.
%union { int number; }
%token <number> NUM
%type <number> sums sum
%left '+'
%%
sums : %empty                { $$ = 0; }
     | sums sum ';'          { if ($2 == 13) YYERROR; $$ = $1 + $2; }
     | sums '.'              { YYACCEPT; }
     | sums error ';'        { if (YYRECOVERING() && yychar == YYEMPTY) $$ = $1 + 1000 * yynerrs; yyclearin; } ;
sum  : NUM | sum '+' sum     { $$ = $1 + $3 + @3.Start; } ;
%%
public static int Run(string text, out System.Collections.Generic.IReadOnlyList<ParserBuild.Runtime.SyntaxError> errors)
{
    new OwnLexerParser().TryParse(new Digits(text), out int sum, out errors);
    return sum;
}

public static string Tree(string text) => new OwnLexerParser().ParseTree(new Digits(text), text).ToString();

private sealed class Digits : ILexer
{
    private readonly string text;
    private int next;

    public Digits(string text) => this.text = text;

    public TokenKind Next(ref TokenValue value, out ParserBuild.Runtime.Location location)
    {
        location = new ParserBuild.Runtime.Location(next, Math.Min(next + 1, text.Length), 1, next + 1);
        if (next == text.Length) return TokenKind.EOF;
        char c = text[next++];
        value.number = c - '0';
        return char.IsDigit(c) ? TokenKind.NUM : (TokenKind)c;
    }
}
