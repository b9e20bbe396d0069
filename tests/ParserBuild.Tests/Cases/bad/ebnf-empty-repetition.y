%%
s : ('a'?)* ';' maybe+ ';' separated_nonempty_list(','?, 'c'*) ;
maybe : %empty | 'b' ;
