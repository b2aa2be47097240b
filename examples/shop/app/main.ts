import { provideHttpClient } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { provideStellar, withAgentControl, withHttpTrafficMonitoring } from 'stellar-devtools/angular';
import { routes } from './app.routes.ts';
import { ShopComponent } from './shop.component.ts';
import './styles.css';

await bootstrapApplication(ShopComponent, {
  providers: [
    provideStellar(withHttpTrafficMonitoring(), withAgentControl()),
    provideHttpClient(),
    provideRouter(routes),
  ],
});
