%rule deeper(X) : X | deeper(X?) ;
%%
s : deeper('a') ;
