// A calculator with variables. The parser that ParserBuild writes for it is in Calc.g.cs.
%namespace Example
%code { private readonly Dictionary<string, int> _variables = new(); }

%token <int>    NUMBER /[0-9]+/ { int.Parse($text, CultureInfo.InvariantCulture) }
%token <string> NAME   /[a-z]+/
%skip /[ \t\r\n]+/

%type <int> program sum term

%%

program    : definition* sum            { $$ = $2; } ;

definition : "let" NAME '=' sum ';'     { _variables[$2] = $4; } ;

sum        : sum '+' term               { $$ = $1 + $3; }
           | term
           ;

term       : NUMBER
           | '(' sum ')'                { $$ = $2; }
           | NAME
             {
                 if (!_variables.TryGetValue($1, out $$)) yyerror($"'{$1}' is not defined", @1);
             }
           ;
