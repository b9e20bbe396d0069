%pattern अंक /[0-9]/
%pattern 𐐨 /\p{L}/
%token <int> संख्या /{अंक}+/ { $text.Length }
%token <string> 𠮷 /{𐐨}[\p{L}\p{M}]*/
%token <string> 𠀋 /#/
%token Ⅳ "Ⅳ" ı "ı" İ "İ"
%skip /\s+/
%type <int> ผลรวม می‌خواهم café
%%
ผลรวม : می‌خواهم[𐐀] café[𐐁] { $$ = $𐐀 + $𐐁; } ;
می‌خواهم : संख्या Ⅳ { $$ = $संख्या; } ;
café : 𠮷 𠀋 ı İ '😀' { $café = $𠮷.Length + $𠀋.Length; } ;
