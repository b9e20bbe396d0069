%%
s : 'a' %node A | 'b' %node B ;
