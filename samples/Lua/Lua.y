// Lua 5.4. There are no actions: %syntax makes the classes of LuaSyntax from the rules, their labels and their %node names.
%syntax

// A file with mistakes still gets a tree. The errors say what is missing or extra, in these words.
%define parse.recovery repair
%describe exp "expression", stat "statement"

%pattern decimal  /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
%pattern hex      /0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][-+]?[0-9]+)?/
%pattern escape   /\\(z\s*|\r\n|\n\r|(?s:.))/
%pattern open     /\[(?<level>=*)\[/
%pattern close    /\]\k<level>\]/

%token NAME   "name"   /[A-Za-z_][A-Za-z0-9_]*/
%token NUMBER "number" /{decimal}/ /{hex}/
%token STRING "string" /"([^"\\\r\n]|{escape})*"/ /'([^'\\\r\n]|{escape})*'/
%token STRING          /{open}/ %until /{close}/

// A comment runs to the end of its line, unless it opens a long bracket. So does a first line such as #!/usr/bin/lua.
%skip /[ \t\r\n\f\v]+/ /--{open}/ %until /{close}/ /--(?!{open})[^\r\n]*/ /\A#[^\r\n]*/

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence "not" '#' UNARY
%right '^'

%%

chunk : block ;

block : stat*[stats] return? ;

// A '(' after a call or a variable could also begin the next statement. Lua takes it as a call, and so do the two conflicts
// in Lua.conflicts: a shift wins, and so does the earlier rule. That is why expressions come before statements here.
exp
    : ("nil" | "false" | "true" | NUMBER | STRING)[value]                           %node Literal
    | "..."                                                                         %node Varargs
    | "function" body                                                               %node Function
    | prefix
    | table
    | exp[left] ("or" | "and" | '<' | '>' | "<=" | ">=" | "~=" | "==")[op] exp[right]       %node Binary
    | exp[left] ('|' | '~' | '&' | "<<" | ">>" | "..")[op] exp[right]                       %node Binary
    | exp[left] ('+' | '-' | '*' | '/' | "//" | '%' | '^')[op] exp[right]                   %node Binary
    | ("not" | '#' | '-' | '~')[op] exp[operand] %prec UNARY                        %node Unary
    ;

prefix
    : var
    | call
    | '(' exp ')'                                                                   %node Parenthesized
    ;

var
    : NAME                                                                          %node Variable
    | prefix[target] '[' exp[key] ']'                                               %node Index
    | prefix[target] '.' NAME                                                       %node Member
    ;

call : prefix[target] arguments | prefix[target] ':' NAME[method] arguments ;

arguments : '(' separated_list(',', exp)[values] ')' | table[values] | STRING ;

table : '{' (separated_nonempty_list(',' | ';', field)[fields] (',' | ';')?)? '}' ;

field
    : '[' exp[key] ']' '=' exp[value]                                               %node KeyedField
    | NAME '=' exp[value]                                                           %node NamedField
    | exp[value]                                                                    %node PositionalField
    ;

return : "return" separated_list(',', exp)[values] ';'? ;

stat
    : ';'                                                                           %node Empty
    | separated_nonempty_list(',', var)[targets] '=' separated_nonempty_list(',', exp)[values]
                                                                                    %node Assignment
    | call                                                                          %node CallStatement
    | "::" NAME "::"                                                                %node Label
    | "break"                                                                       %node Break
    | "goto" NAME                                                                   %node Goto
    | "do" block "end"                                                              %node Do
    | "while" exp[condition] "do" block "end"                                       %node While
    | "repeat" block "until" exp[condition]                                         %node Repeat
    | "if" exp[condition] "then" block[then] else_if*[else_ifs] ("else" block[else])? "end"
                                                                                    %node If
    | "for" NAME '=' exp[first] ',' exp[last] (',' exp[step])? "do" block "end"     %node NumericFor
    | "for" separated_nonempty_list(',', NAME)[names] "in" separated_nonempty_list(',', exp)[values] "do" block "end"
                                                                                    %node GenericFor
    | "function" function_name[name] body                                           %node FunctionStatement
    | "local" "function" NAME body                                                  %node LocalFunction
    | "local" separated_nonempty_list(',', local_name)[names] ('=' separated_nonempty_list(',', exp)[values])?
                                                                                    %node Local
    ;

else_if : "elseif" exp[condition] "then" block ;

function_name : NAME[variable] ('.' NAME[members])* (':' NAME[method])? ;

local_name : NAME ('<' NAME[attribute] '>')? ;

body : '(' ("..."[varargs] | NAME[parameters] (',' NAME[parameters])* (',' "..."[varargs])?)? ')' block "end" ;
