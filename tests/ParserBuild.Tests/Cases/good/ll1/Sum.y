%algorithm ll1
%token <int> संख्या /[0-9]/ { $text[0] - '0' }
%skip /\s+/
%type <int> sum 𠮷
%%
sum : sum '-' 𠮷 { $$ = $1 - $3; } | 𠮷 ;
𠮷  : संख्या | '(' sum ')' { $$ = $2; } ;
