%token <string> ID /[a-z]+/
%token IF /(?i)if/
%skip /\s+/
%rule pair(X, Y) <(X, Y)> : X '=' Y { $$ = ($1, $3); } ;
%%

call	: IF? ID '(' separated_list(',', pair(ID, ID)) ')' ';'*
	  {
		string verbatim = @"one
two }";
		if (verbatim != "one\ntwo }") YYABORT;
	  }
	;