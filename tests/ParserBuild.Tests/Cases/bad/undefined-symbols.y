%token NUMBER
%type <int> unheard
%%
s: exrp | number | other other ;
expr: NUMBER ;
