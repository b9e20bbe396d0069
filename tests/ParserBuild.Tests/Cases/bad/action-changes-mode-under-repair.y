%define parse.recovery repair
%mode Raw { %token TEXT /.+/ }
%%
s: '!' { YYPushMode(YYMode.Raw); } TEXT ;
