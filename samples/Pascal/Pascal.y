// The syntax of ISO 7185 Pascal, level 1. The numbers are the standard's clauses.
%using System.Numerics;
%using Pascal.Syntax;

// 6.1 Tokens. Keywords and other symbols are spelled in the rules.
%define lex.case insensitive
%pattern digits /[0-9]+/
%pattern word   /(?-i)[A-Za-z][A-Za-z0-9]*/
%pattern number /{digits}(\.{digits})?(e[-+]?{digits})?/

%token <string> ID "identifier" /{word}/
%token <BigInteger> INTEGER "integer" /{digits}/ { BigInteger.Parse($text, CultureInfo.InvariantCulture) }
%token <double> REAL "real number" /{number}/ { double.Parse($text, CultureInfo.InvariantCulture) }
%token <string> STRING "string" /'([^'\r\n]|'')+'/ { $text[1..^1].ToString().Replace("''", "'") }
%token '[' /\[|\(\./
%token ']' /\]|\.\)/
%token '^' /[\^@]/

// "10div 3" needs a separator. This is the longest match there, and no rule takes it.
%token JOINED "number joined to a word" /{number}{word}/

// Either closer ends either kind of comment. With a mode, one that is never closed is reported where it opens.
%skip /[ \t\r\n\f]+/
%skip /\{|\(\*/ %push Comment
%mode Comment {
    %skip /[^}*]+|\*/
    %skip /\}|\*\)/ %pop
}

// An "else" belongs to the nearest "if".
%precedence "then"
%precedence "else"

// Lists that recover from a syntax error at the next ';', and leave the broken item out.
%rule each_ended(X) <List<X>>
    : X ';'                         { $$ = [$1]; }
    | error ';'                     { $$ = []; }
    | each_ended(X) X ';'           { $$ = $1; $$.Add($2); }
    | each_ended(X) error ';'
    ;
%rule sequence(X) <List<X>>
    : X                             { $$ = [$1]; }
    | error                         { $$ = []; }
    | sequence(X) ';' X             { $$ = $1; $$.Add($3); }
    | sequence(X) ';' error
    ;
%rule part(Keyword, X) <List<X>>
    : %empty                        { $$ = []; }
    | Keyword each_ended(X)         { $$ = $2; }
    ;
%rule commas(X) <List<X>>
    : separated_nonempty_list(',', X)
    ;

%type <PascalProgram> program
%type <Block> block
%type <Name> name
%type <List<BigInteger>> labels
%type <ConstantDefinition> constant_definition
%type <TypeDefinition> type_definition
%type <VariableDeclaration> variables
%type <TypeDenoter> type ordinal_type structured_type named_type parameter_type
%type <FieldList> fields
%type <VariantPart> variant_part
%type <Variant> variant
%type <Routine> routine
%type <Heading> heading
%type <List<Parameter>> parameters
%type <Parameter> parameter
%type <IndexBounds> bounds
%type <Statement> statement unlabelled structured
%type <CompoundStatement> compound
%type <List<Statement>> statements
%type <(Statement Then, Statement? Else)> branches
%type <List<CaseArm>> arms
%type <CaseArm> arm
%type <Argument> argument
%type <bool> counts_down
%type <Expression> constant magnitude number expression simple_expression term factor
%type <VariableAccess> variable
%type <SetMember> member
%type <Operator> sign adding multiplying relational

%%

// 6.10 Programs, 6.2 Blocks

program
    : "program" name delimited('(', commas(name), ')')?[files] ';' block '.'
                                                        { $$ = new PascalProgram($2, $files ?? [], $block); }
    | error ';' block '.'                               { $$ = new PascalProgram(new Name("", 0), [], $block); }
    ;

block
    : labels part("const", constant_definition) part("type", type_definition) part("var", variables) routine* compound
                                                        { $$ = new Block($1, $2, $3, $4, $5, $6); }
    ;

labels
    : %empty                                            { $$ = []; }
    | "label" commas(INTEGER) ';'                       { $$ = $2; }
    | "label" error ';'                                 { $$ = []; }
    ;

name : ID                                               { $$ = new Name($1, @1.Start); } ;

// 6.3 Constants

constant_definition : name '=' constant                 { $$ = new ConstantDefinition($1, $3); } ;

constant
    : magnitude
    | sign magnitude                                    { $$ = new Unary($1, $2); }
    | STRING                                            { $$ = new StringLiteral($1); }
    ;

magnitude
    : number
    | name                                              { $$ = new NameAccess($1); }
    ;

number
    : INTEGER                                           { $$ = new IntegerLiteral($1); }
    | REAL                                              { $$ = new RealLiteral($1); }
    ;

// 6.4 Types

type_definition : name '=' type                         { $$ = new TypeDefinition($1, $3); } ;

type
    : ordinal_type
    | structured_type
    | "packed" structured_type                          { $$ = new PackedType($2); }
    | '^' name                                          { $$ = new PointerType($2); }
    ;

named_type : name                                       { $$ = new NamedType($1); } ;

ordinal_type
    : named_type
    | '(' commas(name) ')'                              { $$ = new EnumeratedType($2); }
    | constant ".." constant                            { $$ = new SubrangeType($1, $3); }
    ;

structured_type
    : "array" '[' commas(ordinal_type) ']' "of" type    { $$ = new ArrayType($3, $6); }
    | "record" fields "end"                             { $$ = new RecordType($2); }
    | "set" "of" ordinal_type                           { $$ = new SetType($3); }
    | "file" "of" type                                  { $$ = new FileType($3); }
    ;

fields
    : %empty                                            { $$ = new FieldList([], null); }
    | sequence(variables) ';'?                          { $$ = new FieldList($1, null); }
    | sequence(variables) ';' variant_part              { $$ = new FieldList($1, $3); }
    | variant_part                                      { $$ = new FieldList([], $1); }
    ;

variant_part
    : "case" name "of" sequence(variant) ';'?           { $$ = new VariantPart(null, $2, $4); }
    | "case" name ':' name "of" sequence(variant) ';'?  { $$ = new VariantPart($2, $4, $6); }
    ;

variant : commas(constant) ':' '(' fields ')'           { $$ = new Variant($1, $4); } ;

// 6.5 Variables

variables : commas(name) ':' type                       { $$ = new VariableDeclaration($1, $3); } ;

variable
    : name                                              { $$ = new NameAccess($1); }
    | variable '[' commas(expression) ']'               { $$ = new IndexAccess($1, $3); }
    | variable '.' name                                 { $$ = new FieldAccess($1, $3); }
    | variable '^'                                      { $$ = new Dereference($1); }
    ;

// 6.6 Procedures and functions

routine
    : heading semicolon block semicolon                 { $$ = new Routine($heading, $block, null); }
    | heading semicolon name ';'                        { $$ = new Routine($heading, null, $name); }
    | "function" name ';' block semicolon               { $$ = new Routine(new FunctionHeading($name, [], null), $block, null); }
    | routine_word error ';' block semicolon            { $$ = new Routine(new BadHeading(), $block, null); }
    ;

heading
    : "procedure" name parameters?                      { $$ = new ProcedureHeading($2, $3 ?? []); }
    | "function" name parameters? ':' name              { $$ = new FunctionHeading($2, $3 ?? [], $5); }
    | routine_word error parameters (':' name)?         { $$ = new BadHeading(); }
    ;

routine_word : "procedure" | "function" ;

// A missing ';' is reported, and then taken as read.
semicolon : ';' | error ;

parameters : '(' sequence(parameter) ')'                { $$ = $2; } ;

parameter
    : commas(name) ':' parameter_type                   { $$ = new ValueParameter($1, $3); }
    | "var" commas(name) ':' parameter_type             { $$ = new VariableParameter($2, $4); }
    | heading                                           { $$ = new RoutineParameter($1); }
    ;

parameter_type
    : named_type
    | "array" '[' sequence(bounds) ']' "of" parameter_type
                                                        { $$ = new ConformantArray($3, $6); }
    | "packed" "array" '[' bounds ']' "of" named_type   { $$ = new PackedType(new ConformantArray([$4], $7)); }
    ;

bounds : name ".." name ':' name                        { $$ = new IndexBounds($1, $3, $5); } ;

// 6.7 Expressions. A sign may only begin a simple expression, so the levels are rules and not precedences.

expression
    : simple_expression
    | simple_expression relational simple_expression    { $$ = new Binary($1, $2, $3); }
    ;

simple_expression
    : term
    | sign term                                         { $$ = new Unary($1, $2); }
    | simple_expression adding term                     { $$ = new Binary($1, $2, $3); }
    ;

term
    : factor
    | term multiplying factor                           { $$ = new Binary($1, $2, $3); }
    ;

factor
    : number
    | variable                                          { $$ = $1; }
    | STRING                                            { $$ = new StringLiteral($1); }
    | "nil"                                             { $$ = new NilLiteral(); }
    | name '(' commas(expression) ')'                   { $$ = new FunctionCall($1, $3); }
    | '[' separated_list(',', member) ']'               { $$ = new SetConstructor($2); }
    | '(' expression ')'                                { $$ = $2; }
    | "not" factor                                      { $$ = new Unary(Operator.Not, $2); }
    ;

member : expression preceded("..", expression)?         { $$ = new SetMember($1, $2); } ;

sign : '+' { $$ = Operator.Plus; } | '-' { $$ = Operator.Minus; } ;

adding : sign | "or" { $$ = Operator.Or; } ;

multiplying
    : '*' { $$ = Operator.Times; } | '/' { $$ = Operator.Divide; }
    | "div" { $$ = Operator.Div; } | "mod" { $$ = Operator.Mod; } | "and" { $$ = Operator.And; }
    ;

relational
    : '=' { $$ = Operator.Equal; }   | "<>" { $$ = Operator.NotEqual; }
    | '<' { $$ = Operator.Less; }    | "<=" { $$ = Operator.LessOrEqual; }
    | '>' { $$ = Operator.Greater; } | ">=" { $$ = Operator.GreaterOrEqual; }
    | "in" { $$ = Operator.In; }
    ;

// 6.8 Statements. After an error, parsing resumes where a statement ends, or at a word that opens a nested one.
// Skipping such a word would leave its "end" or "else" unmatched, and report a second error for one mistake.

statements : separated_nonempty_list(';', statement) ;

statement
    : unlabelled
    | INTEGER ':' unlabelled                            { $$ = new LabelledStatement($1, $3); }
    ;

unlabelled
    : %empty                                            { $$ = new EmptyStatement(); }
    | variable ":=" expression                          { $$ = new Assignment($1, $3); }
    | name delimited('(', commas(argument), ')')?       { $$ = new ProcedureCall($1, $2 ?? []); }
    | "goto" INTEGER                                    { $$ = new GotoStatement($2); }
    | structured
    | error                                             { $$ = new BadStatement(); }
    | error structured                                  { $$ = $2; }
    | error branches                                    { $$ = new IfStatement(new BadExpression(), $2.Then, $2.Else); }
    | error arms                                        { $$ = new CaseStatement(new BadExpression(), $2); }
    ;

argument
    : expression                                        { $$ = new Argument($1); }
    | expression ':' expression                         { $$ = new Argument($1, $3); }
    | expression ':' expression ':' expression          { $$ = new Argument($1, $3, $5); }
    ;

structured
    : compound                                          { $$ = $1; }
    | "if" expression branches                          { $$ = new IfStatement($2, $3.Then, $3.Else); }
    | "case" expression arms                            { $$ = new CaseStatement($2, $3); }
    | "while" expression "do" statement                 { $$ = new WhileStatement($2, $4); }
    | "repeat" statements "until" expression            { $$ = new RepeatStatement($2, $4); }
    | "for" name ":=" expression counts_down expression "do" statement
                                                        { $$ = new ForStatement($2, $4, $5, $6, $8); }
    | "with" commas(variable) "do" statement            { $$ = new WithStatement($2, $4); }
    ;

compound : "begin" statements "end"                     { $$ = new CompoundStatement($2); } ;

branches
    : "then" statement                                  { $$ = ($2, null); }
    | "then" statement "else" statement                 { $$ = ($2, $4); }
    ;

arms : "of" sequence(arm) ';'? "end"                    { $$ = $2; } ;

arm : commas(constant) ':' statement                    { $$ = new CaseArm($1, $3); } ;

counts_down : "to" { $$ = false; } | "downto" { $$ = true; } ;
